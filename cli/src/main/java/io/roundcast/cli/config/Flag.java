package io.roundcast.cli.config;

/** A flag as it was given, such as {@code --bitrate} with {@code 2Mbps}. The reader of the key that it sets checks it. */
public record Flag(String name, String value) {}
