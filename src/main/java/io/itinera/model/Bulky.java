package io.itinera.model;

import java.io.Serializable;

/** An input that may be large, and that many jobs share. A cluster is sent it once. */
public interface Bulky extends Serializable {
  default boolean isBulky() {
    return true;
  }
}
