package io.itinera.engine.core;

import io.itinera.model.Model;
import io.itinera.model.Movement;
import io.itinera.model.TripMatrix;

/** The hazard of a susceptible in each region, by route. */
public final class ForceOfInfection {
  /** B: contacts per day made by the people of each region. Set before {@link #update}. */
  public final double[] contacts;

  /** The part of B that is made by people who are away from home, under relocation. */
  public final double[] strangersContacts;

  /** N: the people of each region who can be met. */
  public final double[] mixing;

  public final double[] local;
  public final double[] travel;
  public final double[] imported;

  private final Model model;
  private final int regions;
  private final double[] atPlace;

  public ForceOfInfection(Model model) {
    this.model = model;
    regions = model.regions().size();
    contacts = new double[regions];
    strangersContacts = new double[regions];
    mixing = new double[regions];
    local = new double[regions];
    travel = new double[regions];
    imported = new double[regions];
    atPlace = new double[regions];
  }

  public void update(double time) {
    for (int i = 0; i < regions; i++) {
      local[i] = ratio(contacts[i] - strangersContacts[i], mixing[i]);
      travel[i] = ratio(strangersContacts[i], mixing[i]);
      imported[i] = ratio(model.imports().at(time, i), mixing[i]);
    }
    if (model.mobility().movement() instanceof Movement.Visit) {
      visit((int) time);
    } else if (model.perTrip() > 0) {
      trip(model.mobility().on((int) time));
    }
  }

  /** lambda[i] = sum over j of p[i][j] (sum of p[k][j] B[k]) / (sum of p[k][j] N[k]). */
  private void visit(int day) {
    TripMatrix visitors = model.visits().visitors(day);
    for (int j = 0; j < regions; j++) {
      double stay = 1 - model.away() * model.visits().leaving(day, j);
      double guestContacts = 0;
      double present = stay * mixing[j];
      for (int entry = visitors.start(j); entry < visitors.start(j + 1); entry++) {
        double p = share(visitors, j, entry);
        guestContacts += p * contacts[visitors.column(entry)];
        present += p * mixing[visitors.column(entry)];
      }
      atPlace[j] = ratio(stay * contacts[j] + guestContacts, present);
      local[j] = stay * ratio(stay * contacts[j], present);
      travel[j] = stay * ratio(guestContacts, present);
    }
    for (int j = 0; j < regions; j++) {
      for (int entry = visitors.start(j); entry < visitors.start(j + 1); entry++) {
        travel[visitors.column(entry)] += share(visitors, j, entry) * atPlace[j];
      }
    }
  }

  /** p[k][j], for the home k of an entry in row j. */
  private double share(TripMatrix visitors, int place, int entry) {
    return model.away()
        * visitors.trips(place, entry)
        / model.regions().population(visitors.column(entry));
  }

  /** lambda[j] = (B[j] + perTrip sum of T[i][j] B[i] / N[i]) / N[j]. */
  private void trip(TripMatrix trips) {
    for (int i = 0; i < regions; i++) {
      double perTrip = model.perTrip() * contacts[i] / model.regions().population(i);
      for (int entry = trips.start(i); entry < trips.start(i + 1); entry++) {
        int j = trips.column(entry);
        travel[j] += ratio(perTrip * trips.trips(i, entry), mixing[j]);
      }
    }
  }

  /** The floor keeps a solver's rounding in an emptied region from becoming a huge hazard. */
  private static double ratio(double contacts, double people) {
    return contacts / Math.max(people, 1e-3);
  }
}
