// A tile editor for the game's maps: `node scripts/example.mjs editor [MAP]`.
import { join } from 'node:path';
import { Surface } from 'punchcut';
import { Window } from 'punchcut/sdl';
import { runProgram } from '../common/program';
import { handleEvent, scrollWithKeys } from './controls';
import { Editor } from './editor';
import { drawEditor, WINDOW } from './view';

await runProgram('editor', async (folder) => {
  const editor = new Editor(process.argv[2] ?? join(folder, 'my-level.map'));
  using window = new Window({ title: editor.title, logicalSize: WINDOW });
  using screen = new Surface(WINDOW.width, WINDOW.height);
  window.stopTextInput();
  await window.run(
    ({ events, delta }) => {
      for (const event of events) handleEvent(editor, event, window);
      scrollWithKeys(editor, window, delta);
      if (window.title !== editor.title) window.title = editor.title;
      drawEditor(screen, editor);
      window.present(screen);
    },
    { stopOnQuit: false },
  );
});
