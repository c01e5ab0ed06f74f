/** Readers of contact plans (ION, HDTN and CSV) and of deliveries. */
package io.roundcast.connectors.contacts;
