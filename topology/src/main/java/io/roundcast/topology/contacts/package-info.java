/** From contact windows, deliveries and reports to published transfer schedules. */
package io.roundcast.topology.contacts;
