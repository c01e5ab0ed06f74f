package io.roundcast.schedulers.gather;

/** Two nodes that hear each other: while either sends, the other can receive from nobody else. */
public record Interference(String first, String second) {}
