// Opens every fold, and evaluates to a list of the text that is clipped, overlaps other text or is too small.
(() => {
  const smallestPixels = 9.5;
  const slack = 1;
  const faults = [];
  document.querySelectorAll('details').forEach(fold => { fold.open = true; });
  const exceedsWidth = (inner, outer) => inner.left < outer.left - slack || inner.right > outer.right + slack;
  const exceedsHeight = (inner, outer) => inner.top < outer.top - slack || inner.bottom > outer.bottom + slack;

  // A line's box is taller than its letters, so lines that only touch are no fault.
  const collide = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.25 * Math.min(a.height, b.height, 16);

  const lines = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode());) {
    const text = node.textContent.trim();
    const parent = node.parentElement;
    if (!text || parent.closest('script, title')) continue;
    const range = document.createRange();
    range.selectNodeContents(node);
    const svg = parent.closest('svg');
    const frame = (svg ?? parent.closest('.rows, figure, main, body')).getBoundingClientRect();
    const size = parseFloat(getComputedStyle(parent).fontSize) * (svg ? frame.width / svg.viewBox.baseVal.width : 1);
    for (const box of svg ? [parent.getBoundingClientRect()] : range.getClientRects()) {
      const isScrolledAway = parent.closest('.rows') && box.bottom > frame.bottom;
      if (isScrolledAway) continue;
      if (exceedsWidth(box, frame) || (svg && exceedsHeight(box, frame))) faults.push(`clipped: ${text}`);
      if (size < smallestPixels) faults.push(`too small: ${text}`);
      lines.push({ text, box });
    }
  }

  lines.sort((a, b) => a.box.top - b.box.top);
  lines.forEach((a, i) => {
    for (let j = i + 1; j < lines.length && lines[j].box.top < a.box.bottom; j++) {
      if (collide(a.box, lines[j].box)) faults.push(`overlap: ${a.text} | ${lines[j].text}`);
    }
  });
  if (document.documentElement.scrollWidth > innerWidth) faults.push('the page is wider than its window');
  return [...new Set(faults)];
})()
