/** Repairs the embedded broker's logs after they have lost their latest writes. */
package io.roundcast.cli.embedded.recovery;
