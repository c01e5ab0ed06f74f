/** The one place where files other than access logs are opened, unpacked, decoded and held to their limits. */
package io.roundcast.connectors.text;
