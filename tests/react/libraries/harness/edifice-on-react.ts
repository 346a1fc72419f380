// What `edifice` means to a scenario that real React plays.
import { Component } from "react";

export { lazy, Suspense, use, useEffect, useMemo, useRef, useState } from "react";

export const Button = "Button";
export const CheckBox = "CheckBox";
export const HBoxView = "HBoxView";
export const Label = "Label";
export const Table = "Table";
export const TextInput = "TextInput";
export const VBoxView = "VBoxView";

export class ErrorBoundary extends Component {
  state = { error: null };

  static getDerivedStateFromError(error) {
    return { error };
  }

  render() {
    const { error } = this.state;
    return error ? this.props.fallback(error, () => this.setState({ error: null })) : this.props.children;
  }
}
