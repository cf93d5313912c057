/** The elements that show a picture: annotate draws on it, and imageCut turns and crops it. */
(() => {
  'use strict';

  const { enhance, make } = window.qfq;
  const WIDEST = 1600;

  /** @typedef {{x: number, y: number}} Point In the picture's own pixels. */

  /**
   * Builds the tool bar and the canvas beside a hidden input.
   * @param {HTMLInputElement} input Holds what is saved.
   * @param {(pen: CanvasRenderingContext2D, image: HTMLImageElement) => void} paint Draws all.
   * @param {(from: Point, to: Point, isFirst: boolean) => void} drag Gets fractions of the canvas.
   * @returns {{tools: HTMLElement, image: HTMLImageElement, store: (value: string) => void}} Its parts.
   */
  function stage(input, paint, drag) {
    const image = new Image();
    const canvas = make('canvas', { role: 'img', ariaLabel: input.labels?.[0]?.textContent ?? input.name });
    const tools = make('div', { className: 'qfq-tools' });
    const box = make('div', { className: 'qfq-picture', hidden: true }, tools, canvas);
    const draw = () => {
      tools.hidden = input.hasAttribute('readonly');
      box.hidden = !input.dataset.image || image.naturalWidth === 0;
      if (!box.hidden) {
        paint(/** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d')), image);
      }
    };
    const load = () => {
      if (input.dataset.image && image.getAttribute('src') !== input.dataset.image) {
        image.src = input.dataset.image;
      }
      draw();
    };
    /** @type {(event: PointerEvent) => Point} */
    const at = (event) => ({
      x: Math.min(1, Math.max(0, event.offsetX / canvas.clientWidth)),
      y: Math.min(1, Math.max(0, event.offsetY / canvas.clientHeight)),
    });
    let start = { x: 0, y: 0 };
    canvas.addEventListener('pointerdown', (event) => {
      if (!tools.hidden && event.button === 0) {
        canvas.setPointerCapture(event.pointerId);
        start = at(event);
        drag(start, start, true);
      }
    });
    canvas.addEventListener('pointermove', (event) => canvas.hasPointerCapture(event.pointerId) && drag(start, at(event), false));
    canvas.addEventListener('lostpointercapture', () => input.dispatchEvent(new Event('change', { bubbles: true })));
    image.addEventListener('load', draw);
    input.addEventListener('qfq:patched', load);
    input.after(box);
    load();
    return {
      tools,
      image,
      store(value) {
        input.value = value;
        draw();
        input.dispatchEvent(new Event('input', { bubbles: true }));
      },
    };
  }

  /**
   * Sizes the canvas, which also clears it, and lets the pen count in the picture's pixels.
   * @param {CanvasRenderingContext2D} pen Of the canvas.
   * @param {number} width Of the picture.
   * @param {number} height Of the picture.
   * @param {number} scale Canvas pixels for each of those.
   */
  function fit(pen, width, height, scale) {
    Object.assign(pen.canvas, { width: width * scale, height: height * scale });
    pen.scale(scale, scale);
  }

  /** @type {(label: string, icon: string, onclick: () => void) => HTMLElement} */
  const button = (label, icon, onclick) => make('button', { type: 'button', className: 'btn btn-default', title: label, ariaLabel: label, onclick },
    make('span', { className: `bi bi-${icon}`, ariaHidden: 'true' }));

  /** @type {(input: HTMLElement) => Record<string, string>} */
  const wordsOf = (input) => Object.fromEntries(new URLSearchParams(input.dataset.words));

  /**
   * Draws an object of the format of fabric.js. Other kinds than these are kept, but not shown.
   * @param {CanvasRenderingContext2D} pen Of the canvas.
   * @param {QfqShape} shape A path, a rectangle or a text.
   */
  function drawShape(pen, shape) {
    const { left = 0, top = 0, fontSize = 16 } = shape;
    Object.assign(pen, { strokeStyle: shape.stroke, fillStyle: shape.fill, lineWidth: shape.strokeWidth, lineCap: 'round', lineJoin: 'round' });
    if (Array.isArray(shape.path)) {
      pen.stroke(new Path2D(shape.path.flat().join(' ')));
    } else if (shape.type === 'rect') {
      pen.strokeRect(left, top, shape.width ?? 0, shape.height ?? 0);
    } else if (typeof shape.text === 'string') {
      Object.assign(pen, { font: `${fontSize}px sans-serif`, textBaseline: 'top' });
      shape.text.split('\n').forEach((line, index) => pen.fillText(line, left, top + index * fontSize * 1.2));
    }
  }

  enhance('input[data-qfq-draw]', (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    const words = wordsOf(input);
    const tool = make('select', { className: 'form-select', ariaLabel: words.tool }, ...['pen', 'frame', 'text'].map((value) => new Option(words[value], value)));
    const colour = make('input', { type: 'color', className: 'form-control form-control-color', value: input.dataset.qfqDraw, ariaLabel: words.colour });
    const size = make('input', { type: 'number', className: 'form-control', min: 1, max: 40, value: 3, ariaLabel: words.size, title: words.size });
    const text = make('input', { type: 'text', className: 'form-control', hidden: true, ariaLabel: words.text, placeholder: words.text });
    /** @type {string[]} */
    const earlier = [];
    /** @returns {{objects: QfqShape[]}} What the input holds. */
    const read = () => {
      try {
        const drawing = JSON.parse(input.value);
        return Array.isArray(drawing.objects) ? drawing : { objects: [] };
      } catch {
        return { objects: [] };
      }
    };
    const { tools, image, store } = stage(input, (pen, picture) => {
      fit(pen, picture.naturalWidth, picture.naturalHeight, WIDEST / Math.max(picture.naturalWidth, picture.naturalHeight));
      pen.drawImage(picture, 0, 0, picture.naturalWidth, picture.naturalHeight);
      read().objects.filter(Boolean).forEach((shape) => drawShape(pen, shape));
    }, (from, to, isFirst) => {
      if (tool.value === 'text' && !text.value) {
        return;
      }
      const [left, top, x, y] = [from.x, from.y, to.x, to.y].map((part, index) => Math.round(part * (index % 2 ? image.naturalHeight : image.naturalWidth) * 10) / 10);
      const strokeWidth = Math.round((Number(size.value) || 1) * Math.max(image.naturalWidth, image.naturalHeight) / 8) / 100;
      const drawing = read();
      const path = (isFirst ? undefined : drawing.objects.pop())?.path ?? [['M', left, top]];
      const line = { stroke: colour.value, strokeWidth, fill: null };
      if (isFirst) {
        earlier.push(input.value);
      }
      drawing.objects.push({
        pen: { type: 'path', ...line, path: [...path, ['L', x, y]] },
        frame: { type: 'rect', ...line, left: Math.min(left, x), top: Math.min(top, y), width: Math.abs(x - left), height: Math.abs(y - top) },
      }[tool.value] ?? { type: 'text', fill: colour.value, left: x, top: y, text: text.value, fontSize: strokeWidth * 8 });
      store(JSON.stringify(drawing));
    });
    tool.addEventListener('change', () => { text.hidden = tool.value !== 'text'; });
    tools.append(tool, text, colour, size,
      button(words.undo, 'arrow-counterclockwise', () => store(earlier.pop() ?? input.value)),
      button(words.clear, 'eraser', () => earlier.push(input.value) && store('')));
  });

  enhance('input[data-qfq-cut]', (element) => {
    const input = /** @type {HTMLInputElement} */ (element);
    const words = wordsOf(input);
    const WHOLE = [0, 0, 1, 1];
    const edges = ['left', 'top', 'right', 'bottom'].map((edge) => make('input', { type: 'number', className: 'form-control', min: 0, max: 100, ariaLabel: words[edge], title: words[edge] }));
    /** @returns {number[]} The quarter turns, and the four edges. */
    const read = () => (input.value.includes(',') ? input.value.split(',').slice(1).map(Number) : [0, ...WHOLE]);
    /** @type {(quarters: number, part: number[]) => void} */
    const write = (quarters, part) => {
      const kept = part[2] - part[0] > 0.005 && part[3] - part[1] > 0.005 ? part : WHOLE;
      const order = quarters === 0 && String(kept) === String(WHOLE) ? [] : [quarters, ...kept.map((edge) => Number(edge.toFixed(4)))];
      store([input.value.split(',')[0], ...order].join(','));
    };
    const { tools, store } = stage(input, (pen, image) => {
      const [quarters, ...part] = read();
      const [width, height] = quarters % 2 ? [image.naturalHeight, image.naturalWidth] : [image.naturalWidth, image.naturalHeight];
      fit(pen, width, height, Math.min(1, WIDEST / Math.max(width, height)));
      pen.save();
      pen.translate(width / 2, height / 2);
      pen.rotate(quarters * Math.PI / 2);
      pen.drawImage(image, -image.naturalWidth / 2, -image.naturalHeight / 2, image.naturalWidth, image.naturalHeight);
      pen.restore();
      pen.rect(0, 0, width, height);
      pen.rect(part[0] * width, part[1] * height, (part[2] - part[0]) * width, (part[3] - part[1]) * height);
      pen.fillStyle = '#000a';
      pen.fill('evenodd');
      edges.forEach((edge, index) => { edge.value = String(Math.round(part[index] * 100)); });
    }, (from, to) => write(read()[0], [Math.min(from.x, to.x), Math.min(from.y, to.y), Math.max(from.x, to.x), Math.max(from.y, to.y)]));
    edges.forEach((edge) => edge.addEventListener('change', () => write(read()[0], edges.map((each) => Math.min(1, Math.max(0, Number(each.value) / 100))))));
    tools.append(
      button(words.turnLeft, 'arrow-counterclockwise', () => write((read()[0] + 3) % 4, WHOLE)),
      button(words.turnRight, 'arrow-clockwise', () => write((read()[0] + 1) % 4, WHOLE)),
      ...edges,
      button(words.clear, 'x-lg', () => write(0, WHOLE)));
  });
})();
