package io.itinera.model.people;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;

/** Which regions border on which. The relation goes both ways. */
public final class Neighbours {
  private final List<BitSet> adjacent;

  public Neighbours(int regions) {
    adjacent = Stream.generate(BitSet::new).limit(regions).toList();
  }

  /** Regions that share a point of their outlines, to within about a centimetre. */
  public static Neighbours of(Shapes shapes, int regions) {
    Neighbours neighbours = new Neighbours(regions);
    Map<List<Long>, List<Integer>> owners = new HashMap<>();
    shapes
        .rings()
        .forEach(
            (region, rings) -> {
              for (double[] ring : rings) {
                for (int i = 0; i < ring.length; i += 2) {
                  List<Integer> here =
                      owners.computeIfAbsent(
                          List.of(Math.round(ring[i] * 1e7), Math.round(ring[i + 1] * 1e7)),
                          point -> new ArrayList<>(2));
                  if (!here.contains(region)) {
                    here.forEach(other -> neighbours.join(region, other));
                    here.add(region);
                  }
                }
              }
            });
    return neighbours;
  }

  public void join(int one, int other) {
    if (one != other) {
      adjacent.get(one).set(other);
      adjacent.get(other).set(one);
    }
  }

  public int regions() {
    return adjacent.size();
  }

  public int[] around(int region) {
    return adjacent.get(region).stream().toArray();
  }

  /** The fewest borders crossed from a region to each one; 0 for itself and beyond {@code most}. */
  public int[] orders(int region, int most) {
    int[] orders = new int[regions()];
    Queue<Integer> front = new ArrayDeque<>(List.of(region));
    while (!front.isEmpty() && orders[front.element()] < most) {
      int from = front.remove();
      for (int next : around(from)) {
        if (next != region && orders[next] == 0) {
          orders[next] = orders[from] + 1;
          front.add(next);
        }
      }
    }
    return orders;
  }
}
