package io.roundcast.topology.demand;

import java.util.List;

/** The kinds of tally that an area keeps. The letters are stored. Neither a group's nor an object's name holds a space. */
enum Account {
    /** Counts of requests, under {@link #DEMAND} or the reason why they are left out. */
    REQUESTS('t', false),
    /** Each group's count of requests. */
    GROUP_REQUESTS('r', false),
    /** Each group's count of bytes. */
    GROUP_BYTES('b', false),
    /** Under an object, or under a page, a space and one of its parts. */
    OBJECTS('e', true),
    /** Under a group, a space and an object. */
    GROUP_OBJECTS('g', true);

    static final String DEMAND = "demand";
    static final List<Account> ALL = List.of(values());

    final char letter;

    /** Whether strangers choose the names, so that the faintest tallies have to be evicted. */
    final boolean evicts;

    Account(char letter, boolean evicts) {
        this.letter = letter;
        this.evicts = evicts;
    }

    static Account of(int letter) {
        return ALL.stream()
                .filter(account -> account.letter == letter)
                .findFirst()
                .orElseThrow();
    }

    /** What the account's keys in the store start with. */
    String prefix(String area) {
        return area + " " + letter + " ";
    }
}
