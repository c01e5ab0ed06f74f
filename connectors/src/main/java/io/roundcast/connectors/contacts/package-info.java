/** Readers of contact plans (ION, HDTN, STK, GMAT and CSV) and of deliveries. */
package io.roundcast.connectors.contacts;
