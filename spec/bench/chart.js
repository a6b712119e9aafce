const [LEFT, UNIT, ROW, TOP] = [310, 70, 22, 56];
const [LEAST, MOST] = [0.125, 24];
const TICKS = [0.25, 0.5, 1, 2, 4, 8, 16];

const xOf = (ratio) =>
  Math.round(LEFT + UNIT * Math.log2(Math.min(Math.max(ratio, LEAST), MOST) / LEAST));
const text = (x, y, anchor, content) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${content}</text>`;

/** An SVG of each ratio as a bar from 1×, on a logarithmic scale. */
export function drawChart(rows) {
  const [width, bottom] = [xOf(MOST) + 60, TOP + rows.length * ROW];
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${xOf(tick)} ${TOP - 4}V${bottom}" stroke="${tick === 1 ? '#555' : '#ddd'}"/>`,
    text(xOf(tick), TOP - 10, 'middle', `${tick}×`),
  ]);
  const bars = rows.flatMap(({ work, against, ratio }, i) => {
    const y = TOP + i * ROW + ROW / 2;
    return [
      text(LEFT - 8, y + 4, 'end', `${work} / ${against}`),
      `<path d="M${xOf(1)} ${y}H${xOf(ratio)}" stroke="${ratio >= 1 ? '#2166ac' : '#e08214'}" stroke-width="14"/>`,
      text(xOf(MOST) + 8, y + 4, 'start', `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom + 12}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(width / 2, 20, 'middle', 'nestmap against its peers. Right of 1×, nestmap is ahead.'),
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
