package io.roundcast.schedulers.helpers;

/** Whose dissemination times are averaged. */
public enum Welfare {
    /** Each subscription counts once, so popular channels weigh more. */
    USER,
    /** Each channel counts once. */
    CHANNEL
}
