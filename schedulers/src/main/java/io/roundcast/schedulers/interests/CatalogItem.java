package io.roundcast.schedulers.interests;

/** Something that can be aired, and the interest that it meets best. */
public record CatalogItem(String id, Position position) {}
