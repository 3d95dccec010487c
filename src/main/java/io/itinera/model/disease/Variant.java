package io.itinera.model.disease;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Infections that give rise to one another, and to no others. Each such chain has its own
 * reproduction number.
 *
 * @param infections their indexes among the disease's
 * @param targets the states that they lead to
 * @param carriers the states in which somebody passes one of them on, or yet may
 */
public record Variant(
    String name, List<Integer> infections, List<Integer> targets, BitSet carriers) {
  /** In the order of their first infections. */
  public static List<Variant> of(Disease disease) {
    List<Infection> all = disease.infections();
    int[] chain = IntStream.range(0, all.size()).toArray();
    for (int one = 0; one < chain.length; one++) {
      BitSet reached = disease.following(List.of(all.get(one)));
      for (int other = 0; other < chain.length; other++) {
        if (all.get(other).transmission().keySet().stream().anyMatch(reached::get)) {
          int kept = Math.min(chain[one], chain[other]);
          int joined = Math.max(chain[one], chain[other]);
          Arrays.setAll(chain, k -> chain[k] == joined ? kept : chain[k]);
        }
      }
    }
    return Arrays.stream(chain)
        .distinct()
        .mapToObj(
            label ->
                of(
                    disease,
                    IntStream.range(0, chain.length)
                        .filter(k -> chain[k] == label)
                        .boxed()
                        .toList()))
        .toList();
  }

  private static Variant of(Disease disease, List<Integer> indexes) {
    List<Infection> own = indexes.stream().map(disease.infections()::get).toList();
    BitSet carriers = disease.following(own);
    own.forEach(one -> one.transmission().keySet().forEach(carriers::set));
    carriers.and(disease.carriers());
    return new Variant(
        own.stream().map(Infection::name).distinct().collect(Collectors.joining(" + ")),
        indexes,
        own.stream()
            .flatMap(one -> one.sources().values().stream())
            .map(Infection.Source::to)
            .distinct()
            .toList(),
        carriers);
  }
}
