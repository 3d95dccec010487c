package io.itinera.model.setting;

/** One group, as {@link Groups} last found it. It is used again, so a contact allocates nothing. */
public final class GroupCursor {
  public int number;
  public int size;

  /** The region in which the group meets. */
  public int place;

  /** The index of the person by whom the group was found. */
  public int own;

  /** The home stratum of the member who was last asked for. */
  public int stratum;

  /** Where the {@link Groups} keep this group. Nobody else has a use for these. */
  public int block;

  public int offset;
}
