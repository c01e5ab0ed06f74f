package io.roundcast.topology.carousel;

/** What reaches the planners of a partition's areas. */
sealed interface AreaNews {
    /** A parcel of postings, for any of the areas. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Counted(byte[] parcel) implements AreaNews {}

    record Found(Finding finding) implements AreaNews {}
}
