/** Mouse, touch and keyboard on the stage. */
import type { Point, Stage } from './stage.js';

/** CSS pixels. A pointer that moves less has clicked. */
const DRAG = 5;
const KEY_STEP = 128;
/** Pixels of the wheel that double the size. A touchpad's pinch comes as a wheel with Control, in small steps. */
const [WHEEL, PINCH_WHEEL] = [300, 70];

export function followGestures(
  stage: Stage,
  onHover: (point: Point) => void,
  onClick: (point: Point, isTouch: boolean) => void,
): void {
  const { canvas } = stage;
  const pointers = new Map<number, PointerEvent>();
  let travelled = 0;
  canvas.onpointerdown = (event) => {
    if (event.button > 1) return;
    travelled = pointers.size > 0 ? Infinity : 0;
    pointers.set(event.pointerId, event);
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return onHover(stage.pointAt(event));
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    pointers.set(event.pointerId, event);
    travelled += Math.hypot(dx, dy);
    if (!other) return stage.panBy(dx, dy);
    const spread = ({ clientX, clientY }: PointerEvent): number =>
      Math.hypot(clientX - other.clientX, clientY - other.clientY) || 1;
    stage.panBy(dx / 2, dy / 2);
    const middle = { clientX: (event.clientX + other.clientX) / 2, clientY: (event.clientY + other.clientY) / 2 };
    stage.zoomBy(spread(event) / spread(last), stage.pointAt(middle));
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => {
    const isClick = pointers.delete(event.pointerId) && event.type === 'pointerup' && travelled < DRAG;
    if (isClick) onClick(stage.pointAt(event), event.pointerType === 'touch');
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = Math.max(-WHEEL, Math.min(WHEEL, event.deltaY * (event.deltaMode ? 30 : 1)));
    stage.zoomBy(2 ** (-pixels / (event.ctrlKey ? PINCH_WHEEL : WHEEL)), stage.pointAt(event));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
  const keys = new Map([
    ['ArrowLeft', () => stage.panBy(KEY_STEP, 0)],
    ['ArrowRight', () => stage.panBy(-KEY_STEP, 0)],
    ['ArrowUp', () => stage.panBy(0, KEY_STEP)],
    ['ArrowDown', () => stage.panBy(0, -KEY_STEP)],
    ['+', () => stage.zoomBy(2)],
    ['=', () => stage.zoomBy(2)],
    ['-', () => stage.zoomBy(0.5)],
    ['0', () => stage.fit()],
    ['Enter', () => onClick(stage.camera, true)],
  ]);
  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !keys.has(event.key)) return;
    event.preventDefault();
    keys.get(event.key)!();
  };
}
