export { Mesh, type MeshFileOptions, type MeshOptions } from './mesh';
