/** From a sensor network's tree and its readings to the uplink's slot table. */
package io.roundcast.topology.gather;
