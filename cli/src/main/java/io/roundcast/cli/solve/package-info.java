/** The {@code solve} command: a planning problem as JSON in, its answer as JSON out. */
package io.roundcast.cli.solve;
