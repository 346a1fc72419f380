// Included ahead of every source, NodeGui's too, so that some Node-API calls pass through us
// with no edit to NodeGui's files.
#pragma once
#include <node_api.h>

#include "wrapper_hooks.h"

// Bun refuses a class that lists a method twice, as three of NodeGui's do.
napi_status edifice_define_class(napi_env env, const char* name, size_t length, napi_callback constructor, void* data,
                                 size_t count, const napi_property_descriptor* properties, napi_value* result);

// Every call from JavaScript starts here. Any of them may start a Qt timer, so the event loop must look again.
napi_status edifice_get_cb_info(napi_env env, napi_callback_info info, size_t* argc, napi_value* argv,
                                napi_value* receiver, void** data);

#define napi_define_class edifice_define_class
#define napi_get_cb_info edifice_get_cb_info
