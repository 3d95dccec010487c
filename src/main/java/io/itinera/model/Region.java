package io.itinera.model;

/** A place where people live. The name is the id when the table gives none. */
public record Region(String id, String name, int population) {}
