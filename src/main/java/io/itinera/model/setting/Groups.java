package io.itinera.model.setting;

import io.itinera.execute.Broadcastable;
import io.itinera.model.people.Strata;
import java.io.Serializable;
import java.util.List;

/**
 * The groups of one setting. Nobody is in more than one. They never change, and are the same in
 * every replicate.
 */
public interface Groups extends Broadcastable {
  /** So many people of a home stratum have their groups in the region {@code place}. */
  record Members(int stratum, int place, int people) implements Serializable {}

  /** Groups are numbered from 0 to one less than this. */
  int count();

  /** Points a cursor at a person's group. Returns false if the person has none. */
  boolean find(int person, int stratum, GroupCursor cursor);

  /** Points a cursor at a group, by its number. */
  void get(int number, GroupCursor cursor);

  /** One of the cursor's group, by an index below its size. Sets {@link GroupCursor#stratum}. */
  int member(GroupCursor cursor, int index);

  /** The number of groups of each size, up to the largest. Callers must not change the array. */
  int[] countsBySize();

  /** Each pair of a stratum and a place that has any, in order of stratum. */
  List<Members> members();

  /** About how much of the heap they take. All runs share it. */
  double bytes();

  /** Who meets whom in all groups of two or more. The strata are those the groups were made for. */
  List<AgeMixing> mixing(Strata strata);
}
