// Runs in the browser, on the arrays that build.mjs put in the page.
const scene = JSON.parse(document.getElementById('scene').textContent);
const canvas = document.querySelector('canvas');
const gl = canvas.getContext('webgl2', { alpha: false });

// From pixels, with y down and z away, to clip space.
const TO_CLIP = `vec4 toClip(vec3 p) {
  return vec4(p.x * 2.0 / ${canvas.width}.0 - 1.0, 1.0 - p.y * 2.0 / ${canvas.height}.0, p.z / 2000.0, 1.0);
}`;

const TEXT_SHADERS = [
  `in vec2 position, uv; in vec4 color; out vec2 at; out vec4 ink; ${TO_CLIP}
  void main() { at = uv; ink = color / 255.0; gl_Position = toClip(vec3(position, 0)); }`,
  `uniform sampler2D page; uniform float range; in vec2 at; in vec4 ink; out vec4 result;
  void main() {
    vec3 t = texture(page, at).rgb;
    float texels = (max(min(t.r, t.g), min(max(t.r, t.g), t.b)) - 0.5) * range;
    vec2 pixelsPerTexel = 1.0 / (fwidth(at) * vec2(textureSize(page, 0)));
    result = vec4(ink.rgb, ink.a * clamp(texels * 0.5 * (pixelsPerTexel.x + pixelsPerTexel.y) + 0.5, 0.0, 1.0));
  }`,
];

const SOLID_SHADERS = [
  `uniform vec2 origin, slant; in vec3 position, normal; out vec3 facing; ${TO_CLIP}
  void main() { facing = normal; gl_Position = toClip(position + vec3(origin + slant * position.z, 0)); }`,
  `in vec3 facing; out vec4 result;
  void main() {
    float light = max(dot(normalize(facing), normalize(vec3(0.2, -0.5, -1))), 0.0);
    result = vec4(vec3(0.1, 0.7, 0.55) * (0.4 + 0.65 * light), 1);
  }`,
];

function link(sources) {
  const program = gl.createProgram();
  for (const [i, type] of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].entries()) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${sources[i]}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  return program;
}

/** Uploads the arrays, and gives a function that draws them. */
function model(program, attributes, indices, uniforms) {
  const vertices = gl.createVertexArray();
  gl.bindVertexArray(vertices);
  for (const [name, [size, values]] of Object.entries(attributes)) {
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(values), gl.STATIC_DRAW);
    gl.enableVertexAttribArray(gl.getAttribLocation(program, name));
    gl.vertexAttribPointer(gl.getAttribLocation(program, name), size, gl.FLOAT, false, 0, 0);
  }
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint32Array(indices), gl.STATIC_DRAW);
  return (changes) => {
    gl.useProgram(program);
    for (const [name, values] of Object.entries({ ...uniforms, ...changes }))
      gl[`uniform${values.length}fv`](gl.getUniformLocation(program, name), values);
    gl.bindVertexArray(vertices);
    gl.drawElements(gl.TRIANGLES, indices.length, gl.UNSIGNED_INT, 0);
  };
}

const page = new Image();
page.src = scene.page;
await new Promise((resolve) => page.addEventListener('load', resolve));
gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
// The texels are distances, not colours.
gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, gl.RGB, gl.UNSIGNED_BYTE, page);
gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);

const textProgram = link(TEXT_SHADERS);
const lines = scene.lines.map(({ positions, uvs, colors, indices }) =>
  model(textProgram, { position: [2, positions], uv: [2, uvs], color: [4, colors] }, indices, { range: [scene.range] }),
);
const { positions, normals, indices, x, y } = scene.word;
const word = model(link(SOLID_SHADERS), { position: [3, positions], normal: [3, normals] }, indices, {
  origin: [x, y],
});

function draw(slant) {
  gl.clearColor(1, 1, 1, 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.disable(gl.DEPTH_TEST);
  for (const line of lines) line();
  gl.enable(gl.DEPTH_TEST);
  word({ slant });
}

gl.enable(gl.CULL_FACE);
gl.enable(gl.BLEND);
gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
draw([0.5, -0.4]);
canvas.addEventListener('pointermove', ({ offsetX, offsetY }) =>
  draw([(2 * offsetX) / canvas.width - 1, (2 * offsetY) / canvas.height - 1]),
);
