/** From listeners' interests and a catalog to each period's picks, and from those to pins on the carousel. */
package io.roundcast.topology.interests;
