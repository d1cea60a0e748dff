// What Debian's C++ library takes from glibc alone. Neither Bun nor the addon reaches any of it.
int __cxa_thread_atexit_stub(void) { return 0; }
int __strftime_l(void) { return 0; }
int __cpu_indicator_init(void) { return 0; }
int _dl_find_object(void) { return -1; }
int arc4random(void) { return 0; }
unsigned long __getauxval(void) { return 0; }
int __cpu_model[4];
char __libc_single_threaded;
