// Node-API is imported lazily from "node.exe". This answers with the running program, whatever its name, so
// the addon also loads in Electron and in packaged apps. node-gyp and cmake-js add their own for MSVC.
#include <windows.h>

#include <delayimp.h>

namespace {

FARPROC WINAPI UseRunningProgram(unsigned event, PDelayLoadInfo info) {
  if (event != dliNotePreLoadLibrary || lstrcmpiA(info->szDll, "node.exe") != 0) return nullptr;
  return reinterpret_cast<FARPROC>(GetModuleHandleW(nullptr));
}

}  // namespace

PfnDliHook __pfnDliNotifyHook2 = UseRunningProgram;
