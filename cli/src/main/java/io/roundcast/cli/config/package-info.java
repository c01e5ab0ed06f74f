/** The configuration file and the flags that override it. */
package io.roundcast.cli.config;
