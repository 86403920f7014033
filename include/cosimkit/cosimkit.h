/* The whole public API. */
#ifndef COSIMKIT_COSIMKIT_H
#define COSIMKIT_COSIMKIT_H

#include <cosimkit/adapt.h>
#include <cosimkit/context.h>
#include <cosimkit/core.h>
#include <cosimkit/dataflow.h>
#include <cosimkit/generate.h>
#include <cosimkit/model.h>
#include <cosimkit/monitor.h>
#include <cosimkit/report.h>
#include <cosimkit/run.h>
#include <cosimkit/synth.h>
#include <cosimkit/verify.h>

#endif
