/* An FMU must export every function of its standard, even those whose capability it does not claim.
 * These read no argument but the instance, so they are declared with no other. */
#include "instance.h"

enum {
    DISCARD = 2,
    ERROR = 3
};

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be parenthesized */
#define STUB(type, symbol, result)                                                                 \
    __attribute__((visibility("default"))) type symbol(void *instance);                            \
    type symbol(void *instance) {                                                                  \
        (void)instance;                                                                            \
        return result;                                                                             \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
#define REFUSED(symbol)                                                                            \
    STUB(int, symbol, (fmu_refuse(instance, #symbol " is not supported"), ERROR))

#if FMU_VERSION == 2
STUB(int, fmi2GetStatus, DISCARD)
STUB(int, fmi2GetIntegerStatus, DISCARD)
STUB(int, fmi2GetStringStatus, DISCARD)
REFUSED(fmi2SerializedFMUstateSize)
REFUSED(fmi2SerializeFMUstate)
REFUSED(fmi2DeSerializeFMUstate)
REFUSED(fmi2GetDirectionalDerivative)
REFUSED(fmi2SetRealInputDerivatives)
REFUSED(fmi2GetRealOutputDerivatives)
REFUSED(fmi2CancelStep)
#else
STUB(void *, fmi3InstantiateModelExchange, NULL)
STUB(void *, fmi3InstantiateScheduledExecution, NULL)
REFUSED(fmi3EnterEventMode)
REFUSED(fmi3GetClock)
REFUSED(fmi3SetClock)
REFUSED(fmi3GetNumberOfVariableDependencies)
REFUSED(fmi3GetVariableDependencies)
REFUSED(fmi3SerializedFMUStateSize)
REFUSED(fmi3SerializeFMUState)
REFUSED(fmi3DeserializeFMUState)
REFUSED(fmi3GetDirectionalDerivative)
REFUSED(fmi3GetAdjointDerivative)
REFUSED(fmi3GetIntervalDecimal)
REFUSED(fmi3GetIntervalFraction)
REFUSED(fmi3GetShiftDecimal)
REFUSED(fmi3GetShiftFraction)
REFUSED(fmi3SetIntervalDecimal)
REFUSED(fmi3SetIntervalFraction)
REFUSED(fmi3SetShiftDecimal)
REFUSED(fmi3SetShiftFraction)
REFUSED(fmi3EvaluateDiscreteStates)
REFUSED(fmi3UpdateDiscreteStates)
REFUSED(fmi3EnterContinuousTimeMode)
REFUSED(fmi3CompletedIntegratorStep)
REFUSED(fmi3SetTime)
REFUSED(fmi3SetContinuousStates)
REFUSED(fmi3GetContinuousStateDerivatives)
REFUSED(fmi3GetEventIndicators)
REFUSED(fmi3GetContinuousStates)
REFUSED(fmi3GetNominalsOfContinuousStates)
REFUSED(fmi3GetNumberOfEventIndicators)
REFUSED(fmi3GetNumberOfContinuousStates)
REFUSED(fmi3EnterStepMode)
REFUSED(fmi3GetOutputDerivatives)
REFUSED(fmi3ActivateModelPartition)
#endif
