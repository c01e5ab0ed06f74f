/** From devices and their meetings to the channels that each device should carry for others. */
package io.roundcast.topology.helpers;
