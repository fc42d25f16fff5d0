// Figures beside the best peer's. A result is a contestant with a `figure`, where less is better.

/** As "1.25× InferDI", or nothing where the contestant or every peer sat out. */
export function ratioToBestPeer(figure, results) {
  const [best] = results
    .filter((result) => result.isPeer && result.figure)
    .toSorted((a, b) => a.figure - b.figure);
  return figure && best ? `${(figure / best.figure).toFixed(2)}× ${best.name.split(':')[0]}` : '';
}
