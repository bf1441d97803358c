/** The camera, the lights and the canvas. A frame is rendered only when something has changed. */

import {
  DirectionalLight,
  Group,
  HemisphereLight,
  type Object3D,
  PerspectiveCamera,
  Raycaster,
  Scene,
  Sphere,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { byId } from "../dom.ts";
import type { Point, View } from "./scene.ts";

const FIELD = 30;
const LIFT = 0.008;

export const canvas = byId<HTMLCanvasElement>("mesh-canvas");
export const content = new Group();
/** What lies in the surface. It is shrunk a little towards the camera, so it shows at the same place, but is not hidden by the surface. */
export const marks = new Group();

const renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
const camera = new PerspectiveCamera(FIELD);
export const controls = new OrbitControls(camera, canvas);
const lamp = new DirectionalLight("white", 1.7);
const world = new Scene().add(content, marks, camera.add(lamp, lamp.target), new HemisphereLight("white", "#a9adb5", 1.7));
let bounds = new Sphere(new Vector3(), 1);
let isStale = false;

lamp.position.set(-1, 1.5, 2);
canvas.style.cursor = "inherit";
controls.addEventListener("change", redraw);

new ResizeObserver(([{ contentRect }]) => {
  const { width, height } = contentRect;
  if (width === 0) return;
  renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
  renderer.setSize(width, height, false);
  camera.aspect = width / height;
  // The field of view holds for the narrower side.
  camera.zoom = Math.min(1, camera.aspect);
  redraw();
}).observe(byId("mesh-stage"));

export function redraw(): void {
  if (isStale) return;
  isStale = true;
  requestAnimationFrame(() => {
    isStale = false;
    const away = camera.position.distanceTo(bounds.center);
    camera.near = Math.max(away - 3 * bounds.radius, controls.getDistance() / 50);
    camera.far = away + 3 * bounds.radius;
    camera.updateProjectionMatrix();
    marks.scale.setScalar(1 - LIFT);
    marks.position.copy(camera.position).multiplyScalar(LIFT);
    renderer.render(world, camera);
  });
}

/** That of a ball round the mesh. */
export function radius(): number {
  return bounds.radius;
}

/** Fills the view with a new mesh, from the front and a little below. */
export function fit(sphere: Sphere): void {
  bounds = new Sphere(sphere.center, sphere.radius || 1);
  const away = bounds.radius / Math.tan((FIELD * Math.PI) / 360);
  controls.target.copy(bounds.center);
  camera.position
    .set(0.1, -0.45, 1)
    .setLength(1.12 * away)
    .add(bounds.center);
  controls.maxDistance = 4 * away;
  controls.zoomToCursor = true;
  controls.update();
  redraw();
}

const KEYS: Record<string, () => void> = {
  a: () => controls.rotateLeft(-0.2),
  d: () => controls.rotateLeft(0.2),
  w: () => controls.rotateUp(-0.2),
  s: () => controls.rotateUp(0.2),
  "+": () => controls.dollyIn(0.8),
  "=": () => controls.dollyIn(0.8),
  "-": () => controls.dollyOut(0.8),
};

byId("mesh-stage").addEventListener(
  "keydown",
  ({ key, ctrlKey, metaKey, altKey }) => ctrlKey || metaKey || altKey || KEYS[key.toLowerCase()]?.(),
);

/** The point of a surface that shows at a point of the screen. */
export function pick(surface: Object3D, { x, y }: { x: number; y: number }): Point | undefined {
  const [box, ray] = [canvas.getBoundingClientRect(), new Raycaster()];
  camera.updateMatrixWorld();
  ray.setFromCamera(new Vector2((2 * (x - box.x)) / box.width - 1, 1 - (2 * (y - box.y)) / box.height), camera);
  return ray.intersectObject(surface)[0]?.point.toArray();
}

export function toScreen(point: Point): DOMPoint {
  camera.updateMatrixWorld();
  const [box, { x, y }] = [canvas.getBoundingClientRect(), new Vector3(...point).project(camera)];
  return new DOMPoint(box.x + (box.width * (x + 1)) / 2, box.y + (box.height * (1 - y)) / 2);
}

export function view(): View {
  return {
    camera: camera.position.clone().sub(controls.target).toArray(),
    up: new Vector3(0, 1, 0).applyQuaternion(camera.quaternion).toArray(),
  };
}
