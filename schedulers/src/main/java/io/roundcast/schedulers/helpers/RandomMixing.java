package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.InvalidProblemException;

/**
 * The paper's equation (6), with nothing delivered at time 0. Times come out in the unit that both rates are given per.
 *
 * @param meetingRate how often one device meets any other; 0 if they never meet
 * @param sourceRate how often one device fetches from the source
 * @param reach the share of a channel's subscribers that must have the news, above 0 and below 1
 */
public record RandomMixing(double meetingRate, double sourceRate, double reach) implements Dissemination {
    public RandomMixing {
        Range.NOT_NEGATIVE.check("meetingRate", meetingRate);
        Range.POSITIVE.check("sourceRate", sourceRate);
        if (!(reach > 0 && reach < 1)) {
            throw new InvalidProblemException("reach", "must be above 0 and below 1, not " + reach);
        }
    }

    @Override
    public double time(double forwardingShare) {
        double usefulMeetings = forwardingShare * meetingRate;
        return (Math.log1p(usefulMeetings * reach / sourceRate) - Math.log1p(-reach)) / (sourceRate + usefulMeetings);
    }
}
