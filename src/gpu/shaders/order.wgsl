// Each disk's ψ6: the mean of exp 6iθ over its bonds.
@compute @workgroup_size(WORKGROUP)
fn order(thread: Thread) {
  let slot = itemOf(thread);
  if (slot >= arrayLength(&sorted)) { return; }
  let disk = sorted[slot];
  var sum = vec2f(0);
  var bonds = 0.0;
  var walk = startWalk();
  var neighbour: Circle;
  while (nextNeighbour(disk, BOND_CUTOFF, 0, &walk, &neighbour)) {
    let bond = neighbour.centre;
    // cos 2θ and sin 2θ, and from them the triple angle.
    let twice = vec2f(bond.x * bond.x - bond.y * bond.y, 2 * bond.x * bond.y) / dot(bond, bond);
    sum += twice * (4 * twice * twice - 3) * vec2f(1, -1);
    bonds += 1;
  }
  values[disk.index] = vec4f(0, bonds, sum / max(bonds, 1));
}
