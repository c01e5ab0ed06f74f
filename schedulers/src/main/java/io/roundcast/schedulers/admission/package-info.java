/**
 * Admission of tasks with random demands to shared resources, after chapter 6 of Chen's thesis on resource allocation.
 * Start at {@link io.roundcast.schedulers.admission.AdmissionAlgorithm}.
 */
package io.roundcast.schedulers.admission;
