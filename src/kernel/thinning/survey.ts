// How much of a system thinning would leave to the sum tree, judged by a sample that is spread evenly over the disks.
// It steers the choice of method, and changes nothing.
import { Disks } from "../disks";
import { castShadows, measureBorder } from "../free-area";
import { Gaps } from "./gaps";

function sampled(k: i32, samples: i32): i32 {
  return (((k as i64) * Disks.count) / samples) as i32;
}

export function unboundedShare(samples: i32): f64 {
  let count = 0;
  for (let k = 0; k < samples; k++) count += i32(!Gaps.suit(sampled(k, samples)));
  return (count as f64) / samples;
}

export function unboundedArea(samples: i32): f64 {
  let area = 0.0;
  for (let k = 0; k < samples; k++) {
    if (Gaps.suit(sampled(k, samples))) continue;
    castShadows(sampled(k, samples));
    area += measureBorder();
  }
  return area / samples;
}
