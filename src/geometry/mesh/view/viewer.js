// Draws the panels of `scene` side by side, from one point of view.

const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
const colourOf = (curve) => channels(scene.colours[curve]);

const add = (a, b) => a.map((x, i) => x + b[i]);
const scale = (a, k) => a.map((x) => x * k);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

const canvas = document.querySelector("canvas");
const append = (parent, tag, textContent) => parent.appendChild(Object.assign(document.createElement(tag), { textContent }));
const gl = canvas.getContext("webgl2", { alpha: false, preserveDrawingBuffer: true });
for (const { caption } of scene.panels) {
  append(document.querySelector("#captions"), "span", caption + (gl ? "" : " (the picture needs WebGL 2)"));
}

// ---- Shaders ----

function program(vertex, fragment) {
  const camera = `uniform mat3 axes; uniform vec2 pan, zoom;
    vec4 project(vec3 p) { p = p * axes; return vec4((p.xy + pan) * zoom, -0.9 * p.z, 1.0); }`;
  const linked = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, camera + vertex], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${source}`);
    gl.compileShader(shader);
    gl.attachShader(linked, shader);
  }
  gl.linkProgram(linked);
  return linked;
}

const surfaceProgram = program(
  `layout(location = 0) in vec3 point; layout(location = 1) in vec3 normal; out vec3 facing, corner;
  void main() {
    gl_Position = project(point); facing = normal * axes;
    corner = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
  }`,
  `in vec3 facing, corner; uniform float edges; uniform vec3 tint; out vec4 pixel;
  void main() {
    vec3 n = normalize(gl_FrontFacing ? facing : -facing);
    float light = 0.5 + 0.5 * dot(n, normalize(vec3(-0.35, 0.55, 0.76)));
    vec3 colour = tint * mix(vec3(0.55, 0.58, 0.65), vec3(0.95, 0.94, 0.9), light * light);
    colour *= mix(0.78, 1.0, smoothstep(0.0, 0.4, abs(n.z)));
    vec3 inside = smoothstep(vec3(0.0), edges * fwidth(corner) + 1e-9, corner);
    pixel = vec4(colour * (edges > 0.0 ? mix(0.8, 1.0, min(inside.x, min(inside.y, inside.z))) : 1.0), 1.0);
  }`,
);

// A segment is a rectangle on the screen with round ends, and a dot is a segment of no length.
// A ring is a dot with a hollow.
const strokeProgram = program(
  `layout(location = 0) in vec3 start; layout(location = 1) in vec3 end;
  uniform vec2 halfSize; uniform float radius, lift; out vec2 place; flat out float span;
  void main() {
    vec4 a = project(start), b = project(end);
    vec2 along = (b.xy - a.xy) * halfSize, side = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    span = length(along);
    along = span > 1e-4 ? along / span : vec2(1.0, 0.0);
    place = side * radius + vec2(side.x > 0.0 ? span : 0.0, 0.0);
    gl_Position = side.x > 0.0 ? b : a;
    gl_Position.xy += radius * (side.x * along + side.y * vec2(-along.y, along.x)) / halfSize;
    gl_Position.z -= lift;
  }`,
  `in vec2 place; flat in float span; uniform float radius, hollow; uniform vec4 colour; out vec4 pixel;
  void main() {
    float apart = distance(place, vec2(clamp(place.x, 0.0, span), 0.0));
    if (apart > radius || apart < hollow) discard;
    pixel = colour;
  }`,
);

// ---- Geometry ----

// Uploads pairs of vectors: one pair for each vertex, or for each instance.
function upload(values, perInstance) {
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, Float32Array.from(values), gl.STATIC_DRAW);
  for (const location of [0, 1]) {
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, 3, gl.FLOAT, false, 24, 12 * location);
    gl.vertexAttribDivisor(location, perInstance ? 1 : 0);
  }
  return { array, count: values.length / 6 };
}

function uploadSurface(normals) {
  const values = new Float32Array(6 * scene.triangles.length);
  scene.triangles.forEach((vertex, corner) => {
    values.set(scene.points[vertex], 6 * corner);
    values.set(normals.subarray(3 * corner, 3 * corner + 3), 6 * corner + 3);
  });
  return upload(values, false);
}

const shading = shade(scene);
const surface = uploadSurface(shading.normals);
const creases = upload(shading.creases.flatMap((ends) => ends.flatMap((end) => scene.points[end])), true);
const uploadLine = (line) => upload(line.slice(1).flatMap((p, i) => [...line[i], ...p]), true);
const uploadDots = (dots) => upload(dots.flatMap((p) => [...p, ...p]), true);
const panels = scene.panels.map(({ curves, arcs, rings, marks }) => ({
  curves: [...curves, ...arcs].map(uploadLine),
  rings: rings.map(([curve, middle]) => [curve, uploadDots([middle])]),
  ends: uploadDots((scene.patches.length ? [] : arcs).flatMap((arc) => [...arc.slice(0, 1), ...arc.slice(-1)])),
  marks: uploadDots(marks),
}));

// ---- The point of view ----

let view;

function turn(right, down) {
  const spin = (a, b, angle) => [
    add(scale(a, Math.cos(angle)), scale(b, Math.sin(angle))),
    add(scale(b, Math.cos(angle)), scale(a, -Math.sin(angle))),
  ];
  let [x, y, z] = view.axes;
  [x, z] = spin(x, z, right);
  [y, z] = spin(y, z, -down);
  view.axes = [x, y, z];
}

// The middle and half the width of the mesh along a direction.
function extent(direction) {
  let [low, high] = [Infinity, -Infinity];
  for (const vertex of scene.triangles) {
    const along = dot(scene.points[vertex], direction);
    [low, high] = [Math.min(low, along), Math.max(high, along)];
  }
  return { middle: (low + high) / 2, reach: (high - low) / 2 };
}

// Looks from where the curves show best, and fits the mesh into a panel.
function resetView() {
  view = { axes: scene.axes };
  const [across, up] = view.axes.slice(0, 2).map(extent);
  Object.assign(view, { pan: [-across.middle, -up.middle], reach: [across.reach, up.reach], zoom: 0.88 });
}

const pixelsPerUnit = (width, height) =>
  view.zoom * Math.min(width / 2 / panels.length / view.reach[0], height / 2 / view.reach[1]);

// ---- Drawing ----

// Draws at `density` pixels for each CSS pixel.
function draw(density = Math.max(2, devicePixelRatio)) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.round(size * density));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const [pane, magnification] = [Math.floor(width / panels.length), pixelsPerUnit(width, height)];
  const use = (shaders) => {
    const uniform = (name) => gl.getUniformLocation(shaders, name);
    gl.useProgram(shaders);
    gl.uniformMatrix3fv(uniform("axes"), false, view.axes.flat());
    gl.uniform2fv(uniform("pan"), view.pan);
    gl.uniform2f(uniform("zoom"), (2 * magnification) / pane, (2 * magnification) / height);
    gl.uniform2f(uniform("halfSize"), pane / 2, height / 2);
    return uniform;
  };
  const stroke = ({ array, count }, colour, radius, lift, hollow = 0) => {
    const uniform = use(strokeProgram);
    gl.uniform4fv(uniform("colour"), [...scale(colour, 1 / 255), 1]);
    gl.uniform1f(uniform("radius"), radius * density);
    gl.uniform1f(uniform("hollow"), hollow * density);
    gl.uniform1f(uniform("lift"), (lift * density) / magnification);
    gl.bindVertexArray(array);
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, count);
  };
  gl.clearColor(1, 1, 1, 1);
  gl.depthMask(true);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.enable(gl.DEPTH_TEST);
  panels.forEach(({ curves, rings, ends, marks }, side) => {
    gl.viewport(side * pane, 0, pane, height);
    gl.depthMask(true);
    gl.depthFunc(gl.LESS);
    const uniform = use(surfaceProgram);
    gl.uniform1f(uniform("edges"), document.querySelector("#edges").checked ? density / 2 : 0);
    gl.bindVertexArray(surface.array);
    let first = 0;
    for (const [triangles, colour] of scene.patches.length ? scene.patches : [[surface.count / 3, "#ffffff"]]) {
      gl.uniform3fv(uniform("tint"), scale(channels(colour), 1 / 255));
      gl.drawArrays(gl.TRIANGLES, first, 3 * triangles);
      first += 3 * triangles;
    }
    gl.depthMask(false);
    stroke(creases, [140, 142, 150], 0.35, 1.5);
    if (document.querySelector("#hidden").checked) {
      const pale = (colour) => add(scale(colour, 0.36), [148, 148, 148]);
      gl.depthFunc(gl.GREATER);
      curves.forEach((curve, index) => stroke(curve, pale(colourOf(index)), 0.7, 5));
      stroke(marks, pale([0, 0, 0]), 2.2, 12);
      gl.depthFunc(gl.LESS);
    }
    curves.forEach((curve, index) => stroke(curve, colourOf(index), 1.3, 5));
    stroke(ends, [25, 25, 25], 4.4, 12);
    stroke(ends, [255, 255, 255], 3, 12);
    stroke(marks, [255, 255, 255], 4.4, 12);
    stroke(marks, [25, 25, 25], 3.2, 12);
    gl.depthFunc(gl.ALWAYS);
    rings.forEach(([curve, ring]) => stroke(ring, colourOf(curve), 17, 0, 15));
  });
}

let pending = false;
function redraw() {
  if (!pending) requestAnimationFrame(() => ((pending = false), draw()));
  pending = true;
}

// ---- Controls ----

canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
canvas.onpointermove = ({ buttons, shiftKey, movementX, movementY }) => {
  if (!buttons) return;
  const step = 1 / pixelsPerUnit(canvas.clientWidth, canvas.clientHeight);
  if (shiftKey || buttons > 1) view.pan = add(view.pan, [movementX * step, -movementY * step]);
  else turn(movementX / 150, movementY / 150);
  redraw();
};
canvas.onkeydown = ({ key }) => {
  const arrow = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[key];
  if (arrow) turn(...scale(arrow, Math.PI / 24));
  view.zoom *= { "+": 1.2, "-": 1 / 1.2 }[key] ?? 1;
  redraw();
};
canvas.onwheel = (event) => {
  event.preventDefault();
  view.zoom *= Math.exp(-event.deltaY / 500);
  redraw();
};
canvas.ondblclick = () => (resetView(), redraw());
canvas.oncontextmenu = (event) => event.preventDefault();
document.querySelector("nav").onchange = redraw;
document.querySelector("#save").onclick = () => {
  draw(Math.min(4, 4096 / Math.max(canvas.clientWidth, canvas.clientHeight)));
  Object.assign(document.createElement("a"), { href: canvas.toDataURL(), download: "curves.png" }).click();
  redraw();
};
const legend = document.querySelector("#legend");
for (const [colour, name] of scene.legend) {
  const entry = append(legend, "span", "");
  append(entry, "b", "").style.background = colour;
  entry.append(name);
}
if (scene.unlisted) append(legend, "span", `and ${scene.unlisted} more`);

resetView();
draw();
new ResizeObserver(() => draw()).observe(canvas);
