/** The commands at the two ends of the link: {@code transmit} and {@code receive}. */
package io.roundcast.cli.air;
