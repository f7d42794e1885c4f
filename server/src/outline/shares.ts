/** Divides `total` evenly, where what one claim does not need goes to the others. */
export function fairShares(claims: readonly number[], total: number): number[] {
  const shares = claims.map(() => 0);
  const smallestFirst = [...claims.keys()].sort((one, other) => claims[one] - claims[other]);
  let left = total;
  smallestFirst.forEach((index, served) => {
    shares[index] = Math.min(claims[index], Math.ceil(left / (claims.length - served)));
    left -= shares[index];
  });
  return shares;
}
