package io.itinera.engine.core;

import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.Travel;
import io.itinera.model.travel.TripMatrix;
import java.util.Arrays;

/**
 * One infection's hazard in each stratum, by route, for somebody with no immunity. The equations
 * are in docs/model.md.
 */
public final class ForceOfInfection {
  /** B: each stratum's people times their transmission rates. Set before {@link #update}. */
  public final double[] contacts;

  /** The part of B that belongs to people who are away from home, under relocation. */
  public final double[] strangersContacts;

  /** N: the people of each stratum who can be met. */
  public final double[] mixing;

  public final double[] local;
  public final double[] travel;
  public final double[] imported;

  private final Model model;
  private final int infection;
  private final Strata strata;
  private final int regions;
  private final int ages;

  // By place and age: B of the residents and of everybody else there, the people there, and the
  // hazard there.
  private final double[] own;
  private final double[] others;
  private final double[] present;
  private final double[] atPlace;

  public ForceOfInfection(Model model, int infection) {
    this.infection = infection;
    this.model = model;
    strata = model.strata();
    regions = model.regions().size();
    ages = strata.ages().size();
    contacts = new double[strata.size()];
    strangersContacts = new double[strata.size()];
    mixing = new double[strata.size()];
    local = new double[strata.size()];
    travel = new double[strata.size()];
    imported = new double[strata.size()];
    own = new double[strata.size()];
    others = new double[strata.size()];
    present = new double[strata.size()];
    atPlace = new double[strata.size()];
  }

  public void update(double time, Conditions today) {
    Arrays.fill(others, 0);
    for (int age = 0; age < ages; age++) {
      gather(age, today.travel(age));
    }
    for (int place = 0; place < regions; place++) {
      for (int age = 0; age < ages; age++) {
        mix(place, age, today);
      }
    }
    for (int age = 0; age < ages; age++) {
      TripMatrix visitors = today.travel(age).visitors();
      for (int place = 0; place < regions; place++) {
        for (int entry = visitors.start(place); entry < visitors.start(place + 1); entry++) {
          travel[strata.of(visitors.column(entry), age)] +=
              share(visitors, place, entry) * atPlace[strata.of(place, age)];
        }
      }
    }
    Quantity susceptibilities = today.rates().infections().get(infection).susceptibility();
    Quantity imports = today.rates().imports(infection);
    for (int s = 0; s < local.length; s++) {
      double susceptibility = susceptibilities.at(time, s);
      local[s] *= susceptibility;
      travel[s] *= susceptibility;
      imported[s] =
          susceptibility
              * ratio(
                  imports.at(time, s) * today.importScale(strata.region(s), strata.age(s)),
                  mixing[s]);
    }
  }

  /** Brings one age group's people and contacts to the places where they are. */
  private void gather(int age, Travel day) {
    TripMatrix visitors = day.visitors();
    TripMatrix trips = day.trips();
    for (int i = 0; i < regions; i++) {
      int s = strata.of(i, age);
      own[s] = stay(day, i) * (contacts[s] - strangersContacts[s]);
      others[s] += strangersContacts[s];
      present[s] = stay(day, i) * mixing[s];
      for (int entry = visitors.start(i); entry < visitors.start(i + 1); entry++) {
        double p = share(visitors, i, entry);
        others[s] += p * contacts[strata.of(visitors.column(entry), age)];
        present[s] += p * mixing[strata.of(visitors.column(entry), age)];
      }
      double perTrip = model.perTrip() * contacts[s] / Math.max(1, model.regions().population(i));
      for (int entry = trips.start(i); perTrip != 0 && entry < trips.start(i + 1); entry++) {
        others[strata.of(trips.column(entry), age)] += perTrip * trips.trips(i, entry);
      }
    }
  }

  private void mix(int place, int age, Conditions today) {
    double fromOwn = 0;
    double fromOthers = 0;
    for (int source = 0; source < ages; source++) {
      double weight = strata.ages().weight(source, age) * today.communityScale(place, source, age);
      fromOwn += weight * own[strata.of(place, source)];
      fromOthers += weight * others[strata.of(place, source)];
    }
    int s = strata.of(place, age);
    atPlace[s] = ratio(fromOwn + fromOthers, present[s]);
    local[s] = stay(today.travel(age), place) * ratio(fromOwn, present[s]);
    travel[s] = stay(today.travel(age), place) * ratio(fromOthers, present[s]);
  }

  /** p[i][i]. */
  private double stay(Travel day, int home) {
    return 1 - model.away() * day.leaving(home);
  }

  /** p[k][j], for the home k of an entry in row j. */
  private double share(TripMatrix visitors, int place, int entry) {
    return model.away()
        * visitors.trips(place, entry)
        / Math.max(1, model.regions().population(visitors.column(entry)));
  }

  /** The floor keeps a solver's rounding in an emptied region from becoming a huge hazard. */
  private static double ratio(double contacts, double people) {
    return contacts / Math.max(people, 1e-3);
  }
}
