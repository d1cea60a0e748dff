// The file types of a mesh. The command shares this, so it holds no state.

/** The method of Mesh that writes each. */
export const MESH_ENCODERS = { glb: 'toGLB', gltf: 'toGLTF', stl: 'toSTL' } as const;

export const MESH_TYPES = Object.keys(MESH_ENCODERS) as (keyof typeof MESH_ENCODERS)[];
