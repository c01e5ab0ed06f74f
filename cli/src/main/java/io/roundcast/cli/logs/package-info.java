/** The {@code read} command, and the report of unreadable lines that other commands share. */
package io.roundcast.cli.logs;
