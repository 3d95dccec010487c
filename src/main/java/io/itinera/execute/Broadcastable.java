package io.itinera.execute;

import java.io.Serializable;

/** An input that may be large, and that many jobs share. A cluster is sent it once. */
public interface Broadcastable extends Serializable {
  default boolean isLarge() {
    return true;
  }
}
