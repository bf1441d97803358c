// Runs after the viewer's own script, and leaves what it finds as JSON in the page's title.

const pixels = () => {
  draw();
  const bytes = new Uint8Array(4 * canvas.width * canvas.height);
  gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return new Uint32Array(bytes.buffer);
};
const differences = (one, other) => one.filter((pixel, at) => pixel !== other[at]).length;
const opening = pixels();

// For each panel and each curve, the pixels that have just its colour.
const inked = scene.panels.map(() => scene.colours.map(() => 0));
const inks = scene.colours.map((_, curve) => new Uint32Array(Uint8Array.of(...colourOf(curve), 255).buffer)[0]);
opening.forEach((pixel, at) => {
  const curve = inks.indexOf(pixel);
  if (curve >= 0) inked[Math.floor(((at % canvas.width) / canvas.width) * inked.length)][curve]++;
});

canvas.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
const turned = differences(opening, pixels());
canvas.dispatchEvent(new MouseEvent("dblclick"));

// A blotch is a jump in the normal at a vertex of a smooth mesh, or a bent normal on a plane.
const normals = scene.triangles.map((_, corner) => shading.normals.slice(3 * corner, 3 * corner + 3));
const first = (corner) => normals[scene.triangles.indexOf(scene.triangles[corner])];
const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);
document.title = JSON.stringify({
  inked,
  turned,
  // The pixels that are a shade of pure red, and of pure green.
  pure: [0xffff00, 0xff00ff].map((others) => opening.filter((pixel) => !(pixel & others)).length),
  reset: differences(opening, pixels()),
  jumps: normals.filter((normal, corner) => dot(normal, first(corner)) < 0.9999).length,
  bent: normals.filter((normal) => Math.max(...normal.map(Math.abs)) < 0.9999).length,
  captions: texts("#captions span"),
  legend: texts("#legend span"),
  error: gl.getError(),
});
