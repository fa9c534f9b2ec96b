package dev.sluice.crypto;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * A native library to compare with, if an environment variable gives its path. Inputs are copied to native memory, and keys
 * and contexts are made, before the clock starts. One call is all that is timed.
 */
@SuppressWarnings({"restricted", "ImmutableEnumChecker"}) // Its one mutable field is a cache.
public enum NativePeer {
    /** Version 3.5 or later, which has SLH-DSA. */
    OPENSSL("OpenSSL", "BENCH_LIBCRYPTO") {
        @Override
        BooleanSupplier prepare(String algorithm, MemorySegment key, MemorySegment message, MemorySegment signature)
                throws Throwable {
            MemorySegment none = MemorySegment.NULL;
            MemorySegment name = Arena.global().allocateFrom(algorithm);
            Object publicKey = function("EVP_PKEY_new_raw_public_key_ex", ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS,
                    JAVA_LONG).invoke(new Object[]{none, name, none, key, key.byteSize()});
            var context = (MemorySegment) function("EVP_PKEY_CTX_new_from_pkey", ADDRESS, ADDRESS, ADDRESS, ADDRESS)
                    .invoke(new Object[]{none, publicKey, none});
            Object scheme = function("EVP_SIGNATURE_fetch", ADDRESS, ADDRESS, ADDRESS, ADDRESS)
                    .invoke(new Object[]{none, name, none});
            if ((int) function("EVP_PKEY_verify_message_init", JAVA_INT, ADDRESS, ADDRESS, ADDRESS)
                    .invoke(new Object[]{context, scheme, none}) != 1) {
                throw new IllegalStateException("this OpenSSL has no " + algorithm);
            }
            return returns(1, function("EVP_PKEY_verify", JAVA_INT, ADDRESS, ADDRESS, JAVA_LONG, ADDRESS, JAVA_LONG),
                    context, signature, signature.byteSize(), message, message.byteSize());
        }
    },
    /** For Ed25519 only. */
    LIBSODIUM("libsodium", "BENCH_LIBSODIUM") {
        @Override
        BooleanSupplier prepare(String algorithm, MemorySegment key, MemorySegment message, MemorySegment signature)
                throws Throwable {
            if ((int) function("sodium_init", JAVA_INT).invoke(new Object[0]) < 0) {
                throw new IllegalStateException("libsodium did not start");
            }
            return returns(0, function("crypto_sign_ed25519_verify_detached", JAVA_INT, ADDRESS, ADDRESS, JAVA_LONG,
                    ADDRESS), signature, message, message.byteSize(), key);
        }
    };

    private final String label;
    private final String variable;
    /** One handle for each function, so that the JIT compiles its call once. */
    private final Map<String, MethodHandle> functions = new HashMap<>();

    NativePeer(String label, String variable) {
        this.label = label;
        this.variable = variable;
    }

    public String label() {
        return label;
    }

    public boolean isInstalled() {
        return !System.getenv().getOrDefault(variable, "").isEmpty();
    }

    /** The call that verifies one signature. The algorithm has OpenSSL's name for it. */
    public BooleanSupplier verification(String algorithm, byte[] key, byte[] message, byte[] signature) {
        Arena memory = Arena.global();
        try {
            return prepare(algorithm, memory.allocateFrom(JAVA_BYTE, key), memory.allocateFrom(JAVA_BYTE, message),
                    memory.allocateFrom(JAVA_BYTE, signature));
        } catch (Throwable e) {
            throw new IllegalStateException("cannot use " + variable + "=" + System.getenv(variable), e);
        }
    }

    abstract BooleanSupplier prepare(String algorithm, MemorySegment key, MemorySegment message,
            MemorySegment signature) throws Throwable;

    /** Its handle takes the arguments as one array. */
    MethodHandle function(String name, MemoryLayout result, MemoryLayout... parameters) {
        return functions.computeIfAbsent(name, _ -> Linker.nativeLinker().downcallHandle(
                SymbolLookup.libraryLookup(Path.of(System.getenv(variable)), Arena.global()).findOrThrow(name),
                FunctionDescriptor.of(result, parameters)).asSpreader(Object[].class, parameters.length));
    }

    static BooleanSupplier returns(int valid, MethodHandle function, Object... arguments) {

        return () -> {
            try {
                return (int) function.invokeExact(arguments) == valid;
            } catch (Throwable e) {
                throw new IllegalStateException(e);
            }
        };
    }
}
