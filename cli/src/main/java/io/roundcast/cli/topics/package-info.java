/** Commands that write to and read from Roundcast's topics. */
package io.roundcast.cli.topics;
