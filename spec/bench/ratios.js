// Turns figures into ratios. Above 1, nestmap is ahead: the peer needs that many times as much.
import { median } from './measure.js';

const geometricMean = (ratios) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

const rangeOf = (numbers) => [Math.min(...numbers), Math.max(...numbers)];

const FAR_BEHIND = 1.5;

/** The `peers` but those that were far behind the best of them in the first round of one case. */
export function closestPeers(peers, byContender = {}) {
  const first = (peer) => byContender[peer]?.[0];
  const best = Math.min(...peers.map((peer) => first(peer) ?? Infinity));
  return peers.filter((peer) => (first(peer) ?? 0) <= FAR_BEHIND * best);
}

/** For each round of one case, the ratio to the peer that is best over all rounds. */
function ratiosIn(byContender, { ours, peers }) {
  const [best] = closestPeers(peers, byContender)
    .flatMap((peer) => (byContender[peer] ? [byContender[peer]] : []))
    .sort((a, b) => median(a) - median(b));
  return best?.map((figure, round) => figure / byContender[ours][round]);
}

/** `row` with its ratio: the mean over its cases, and of that the median over the rounds. */
export function judge(row, figures) {
  const cases = row.cases
    .map(([trial, task]) => ratiosIn(figures[trial][task], row))
    .filter(Boolean);
  const rounds = cases[0].map((_, round) => geometricMean(cases.map((ratios) => ratios[round])));
  const [ratio, byCase] = [median(rounds), rangeOf(cases.map(median))];
  const isMet = ratio >= row.target && (!row.neverSlower || byCase[0] >= 1);
  return { ...row, ratio, byRound: rangeOf(rounds), byCase, isMet };
}
