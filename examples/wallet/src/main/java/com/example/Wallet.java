package com.example;

import dev.sluice.Sluice;
import dev.sluice.core.Bytes;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import java.util.List;

/** Checks a taproot payment before it is broadcast, and then the same payment with its amount changed. */
public final class Wallet {
    private static final String PAYMENT = """
            0200000000010147a9613d1452cf79ae2bb3559bf67258897dd1eb7520c7b0ff97f1688b1bdfd40200000000feffffff02\
            82436f0900000000225120a67843c9b4f1255097a0296dd5ffb694c6d9d837fafcc793eeba15931671027f6e446f090000\
            00001600144c34f40ed1c124e119242562cbe0d33497c1765101403683c091afeb111d364a185282e61e4c73ae61a58248\
            594e77013e5793a3330febeae13469e783c2aa784afa5645bac1aa6bbae76efb077ee5a5309a4adb694c00000000""";
    private static final String SPENT = """
            13a1de1200000000225120705e459546b1a672bcb0fb13e0ced4294e98cbddd8ee5d10d24935e6ce837f92""";

    private Wallet() {}

    public static void main(String[] args) {
        try (Validator validator = Sluice.validator()) {
            System.out.println(check(validator, PAYMENT, SPENT));
            System.out.println(check(validator, PAYMENT.replace("82436f09", "81436f09"), SPENT));
        }
    }

    static String check(Validator validator, String txHex, String spentHex) {
        Submission payment = Submission.of("bitcoin", Bytes.fromHex(txHex),
                List.of(SpentOutput.of(Bytes.fromHex(spentHex))));
        Verdict verdict = validator.validate(payment);
        Rejection rejection = verdict.rejection();
        return rejection == null ? "Broadcast " + verdict.txId() : rejection.reason() + ": " + rejection.message();
    }
}
