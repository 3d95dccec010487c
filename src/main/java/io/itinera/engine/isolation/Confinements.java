package io.itinera.engine.isolation;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.day.Tally;
import io.itinera.model.Model;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * In a scenario with settings, the people who are isolated, quarantined or out of a closed group,
 * whether or not they are infected. Each stays for all the days that they were told to.
 */
public final class Confinements {
  /**
   * What a person is told. From {@link #QUARANTINE} on, each is the closure of a setting's group.
   */
  static final int ISOLATION = -1;

  static final int QUARANTINE = 0;

  /**
   * An order to one person, for the days from {@code from} up to but excluding {@code until}.
   *
   * @param kind {@link #ISOLATION}, {@link #QUARANTINE}, or the setting whose group is closed
   * @param contacts the share that is kept outside the household
   */
  public record Order(int person, int kind, int from, int until, double contacts)
      implements Serializable {}

  private final Model model;
  private final Tally tally;

  /** Spares most contacts a search of {@link #current}. */
  private final BitSet affected = new BitSet();

  private final Map<Integer, List<Order>> current = new HashMap<>();
  private final Map<Integer, List<Order>> dueByDay = new HashMap<>();

  Confinements(Model model, Tally tally) {
    this.model = model;
    this.tally = tally;
  }

  /** Call before {@link #beginDay} of the order's first day. */
  void give(Order order) {
    if (order.until() > order.from()) {
      dueByDay.computeIfAbsent(order.from(), day -> new ArrayList<>()).add(order);
    }
  }

  void beginDay(int day) {
    for (Iterator<List<Order>> each = current.values().iterator(); each.hasNext(); ) {
      List<Order> orders = each.next();
      int person = orders.get(0).person();
      orders.removeIf(order -> order.until() <= day);
      if (orders.isEmpty()) {
        affected.clear(person);
        each.remove();
      }
    }
    List<Order> due = Objects.requireNonNullElseGet(dueByDay.remove(day), ArrayList::new);
    // Somebody who is found and traced on one day is isolated, and not quarantined.
    due.sort(Comparator.comparingInt(Order::kind));
    for (Order order : due) {
      if (order.kind() == QUARANTINE && contacts(order.person()) == Isolation.FREE) {
        tally.count(
            model.strata().homeOf(order.person()), model.measures().find(Isolation.QUARANTINES));
      }
      begin(order);
    }
  }

  private void begin(Order order) {
    affected.set(order.person());
    List<Order> orders = current.computeIfAbsent(order.person(), person -> new ArrayList<>(2));
    orders.removeIf(
        earlier ->
            earlier.kind() == order.kind()
                && earlier.until() <= order.until()
                && earlier.contacts() >= order.contacts());
    orders.add(order);
  }

  private List<Order> of(int person) {
    return affected.get(person) ? requireNonNull(current.get(person)) : List.of();
  }

  /** The share of their contacts that somebody at home keeps; else {@link Isolation#FREE}. */
  double contacts(int person) {
    double share = Isolation.FREE;
    for (Order order : of(person)) {
      share = order.kind() <= QUARANTINE ? Math.min(share, order.contacts()) : share;
    }
    return share;
  }

  boolean has(int person, int kind) {
    for (Order order : of(person)) {
      if (order.kind() == kind) {
        return true;
      }
    }
    return false;
  }

  /** Everybody with an order today, in no fixed order. */
  Set<Integer> people() {
    return current.keySet();
  }

  /** The orders in force and to come, by home region. */
  public Map<Integer, List<Order>> save() {
    return Stream.concat(current.values().stream(), dueByDay.values().stream())
        .flatMap(List::stream)
        .collect(Collectors.groupingBy(order -> model.regions().homeOf(order.person())));
  }

  /** Takes orders that were saved at the midnight before a day. */
  public void restore(List<Order> orders, int day) {
    for (Order order : orders) {
      if (order.from() < day) {
        begin(order);
      } else {
        give(order);
      }
    }
  }
}
