package dev.sluice.core.judge;

import dev.sluice.core.Bytes;
import java.util.List;
import dev.sluice.core.SpentOutput;

/**
 * What a submission is, whether or not it is valid.
 *
 * @param canonical the transaction with its signatures, the same for every encoding that its chain tolerates
 * @param spent the outputs that it would be judged against
 */
public record Identity(String txId, Bytes canonical, List<SpentOutput> spent, Claims claims) {}
