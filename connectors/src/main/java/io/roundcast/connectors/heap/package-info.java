/** What the JVM's heap has room for. */
package io.roundcast.connectors.heap;
